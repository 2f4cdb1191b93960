local M = {}

--- Neovim before 0.11.2 cannot tell, and there the plugin counts as enabled.
---@return boolean
function M.is_enabled()
  return vim.lsp.is_enabled == nil or vim.lsp.is_enabled("meant")
end

--- The program that the server's configuration names.
---@return string
function M.binary()
  local command = vim.lsp.config.meant.cmd
  return type(command) == "table" and command[1] or "meant"
end

--- Neovim watches no files on Linux, so a server would not hear of a `meant.toml` that was just saved.
---@param buffer integer
function M.report_write(buffer)
  local change = { uri = vim.uri_from_bufnr(buffer), type = vim.lsp.protocol.FileChangeType.Changed }
  for _, client in ipairs(vim.lsp.get_clients({ name = "meant" })) do
    if not client.attached_buffers[buffer] then
      client:notify("workspace/didChangeWatchedFiles", { changes = { change } })
    end
  end
end

return M
