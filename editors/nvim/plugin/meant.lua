if vim.g.loaded_meant or vim.fn.has("nvim-0.11") == 0 then
  return
end
vim.g.loaded_meant = true

local group = vim.api.nvim_create_augroup("meant", {})

---@param events string[]
---@param module string
---@param handler string
local function on(events, module, handler)
  vim.api.nvim_create_autocmd(events, {
    group = group,
    callback = function(event)
      require(module)[handler](event.buf)
    end,
  })
end

on({ "BufWinEnter", "StdinReadPost", "TextChanged", "TextChangedI" }, "meant.filetype", "detect_soon")
on({ "FileType" }, "meant.filetype", "settle")
on({ "BufFilePost", "BufWritePost" }, "meant.filetype", "follow_name")
on({ "BufWritePost" }, "meant.server", "report_write")
