local server = require("meant.server")

local M = {}

local timeout_ms = 20000
local how_to_install = {
  "Run `cargo install --locked --path .` in meant's folder.",
  "Or name the binary: vim.lsp.config('meant', { cmd = { '/path/to/meant', 'lsp' } })",
}

local function check_binary()
  local binary = server.binary()
  local path = vim.fn.exepath(binary)
  if path == "" then
    return vim.health.error(("`%s` was not found, or is not executable"):format(binary), how_to_install)
  end
  local ran, result = pcall(function()
    return vim.system({ path, "--version" }, { text = true }):wait(timeout_ms)
  end)
  if ran and result.code == 0 and vim.startswith(result.stdout, "meant ") then
    vim.health.ok(("%s at %s"):format(vim.trim(result.stdout), path))
  else
    local output = vim.trim(ran and result.stdout .. result.stderr or tostring(result))
    vim.health.error(("`%s --version` does not answer as meant does: %s"):format(path, output), how_to_install)
  end
end

local function check_servers()
  if not server.is_enabled() then
    return vim.health.warn("The server is not enabled", "Add `vim.lsp.enable('meant')` to your configuration.")
  end
  local clients = vim.lsp.get_clients({ name = "meant" })
  for _, client in ipairs(clients) do
    vim.health.ok("Running for " .. (client.root_dir or "files outside any project"))
  end
  if #clients == 0 then
    vim.health.info("Not running. It starts with a named buffer that has a filetype.")
  end
  vim.health.info("Log: " .. vim.lsp.log.get_filename())
end

function M.check()
  vim.health.start("meant")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("Neovim 0.11 or later is needed")
  end
  check_binary()
  check_servers()
end

return M
