---@type vim.lsp.Config
return {
  cmd = { "meant", "lsp" },
  -- No filetypes are listed: any text may be checked, and the server knows which.
  root_markers = { "meant.toml", "Cargo.toml", "pyproject.toml", "package.json", ".git" },

  -- Neovim gives every unnamed buffer the same URI, and cannot map it back. With no folder given, the markers decide.
  root_dir = function(buffer, attach)
    if vim.api.nvim_buf_get_name(buffer) ~= "" then
      attach()
    end
  end,

  before_init = function(params, config)
    -- Neovim pulls only when a buffer is edited, and so would miss what changes with another file or a word list.
    params.capabilities.textDocument.diagnostic = nil
    -- Lua's `{}` would be sent as a list.
    if vim.deep_equal(vim.tbl_get(config, "settings", "meant", "kinds"), {}) then
      config.settings.meant.kinds = nil
    end
  end,
}
