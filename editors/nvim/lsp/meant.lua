---@type vim.lsp.Config
return {
  cmd = { "meant", "lsp" },
  filetypes = { "python", "javascript", "javascriptreact", "rust", "markdown", "text", "rst", "gitcommit" },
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
    -- The settings are also sent later, but by then a file may have been checked without them.
    params.initializationOptions = params.initializationOptions or vim.tbl_get(config, "settings", "meant")
  end,
}
