-- Drives the server from a real Neovim:
--   MEANT=target/debug/meant nvim --clean -n --headless -l tests/editors/neovim.lua

local binary = vim.fs.abspath(assert(vim.env.MEANT, "MEANT must name the binary"))
local root = vim.fn.tempname() .. " with spaces"
local patience_ms = 30000

local function write(name, lines)
  local path = vim.fs.joinpath(root, name)
  vim.fn.mkdir(vim.fs.dirname(path), "p")
  vim.fn.writefile(lines, path)
  return path
end

local function open(name, lines)
  vim.cmd.edit(vim.fn.fnameescape(write(name, lines)))
  return vim.api.nvim_get_current_buf()
end

local function flagged(buffer)
  return vim.tbl_map(function(at)
    return vim.api.nvim_buf_get_text(buffer, at.lnum, at.col, at.end_lnum, at.end_col, {})[1]
  end, vim.diagnostic.get(buffer))
end

local function expect_flagged(buffer, words)
  local came = vim.wait(patience_ms, function()
    return vim.deep_equal(flagged(buffer), words)
  end)
  assert(came, ("expected %s, but got %s"):format(vim.inspect(words), vim.inspect(flagged(buffer))))
end

-- Applies the first quick fix, and expects `lines` and no diagnostics.
local function expect_first_fix(buffer, lines)
  local diagnostic = vim.diagnostic.get(buffer)[1]
  assert(diagnostic.source == "meant" and diagnostic.code == "name", vim.inspect(diagnostic))
  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  vim.lsp.buf.code_action()
  expect_flagged(buffer, {})
  local actual = vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
  assert(vim.deep_equal(actual, lines), vim.inspect(actual))
end

-- Opens `lines` with the name on the last one misspelled, fixes it, then types the typo anew and fixes that.
local function fixes_a_typo(name, lines)
  local broken = vim.deepcopy(lines)
  broken[#lines] = lines[#lines]:gsub("calculate_total", "calculate_toatl")
  local buffer = open(name, broken)
  expect_flagged(buffer, { "calculate_toatl" })
  expect_first_fix(buffer, lines)

  -- This one is held back while it is typed, and must appear with no further edit.
  vim.cmd("normal! G$F(hsk")
  expect_flagged(buffer, { "calculate_totak" })
  expect_first_fix(buffer, lines)
end

local tests = {}

function tests.python()
  fixes_a_typo("python/main.py", { "def calculate_total():", "    pass", "print('é😀', calculate_total())" })
end

function tests.javascript()
  fixes_a_typo("javascript/main.js", { "function calculate_total() {}", "console.log('é😀', calculate_total());" })
end

function tests.rust()
  write("rust/Cargo.toml", { "[package]", 'name = "shop"' })
  fixes_a_typo("rust/src/main.rs", { "fn calculate_total() {}", 'fn main() { ("é😀", calculate_total()); }' })
end

function tests.an_edit_clears_a_finding_in_another_buffer()
  local library = open("library.py", { "def calculate_total():", "    pass" })
  local main = open("main.py", { "from library import *", "calculate_totak()" })
  expect_flagged(main, { "calculate_totak" })
  vim.api.nvim_buf_set_lines(library, -1, -1, true, { "calculate_totak = calculate_total" })
  -- Neovim 0.11 cannot be told to pull again. It does so when the buffer itself is edited.
  vim.api.nvim_buf_set_lines(main, -1, -1, true, { "" })
  expect_flagged(main, {})
end

vim.ui.select = function(items, _, choose)
  choose(items[1], 1)
end
write("pyproject.toml", {})
vim.lsp.config("meant", {
  cmd = { binary, "lsp" },
  filetypes = { "python", "javascript", "javascriptreact", "rust", "markdown", "text", "rst", "gitcommit" },
  root_markers = { "meant.toml", "Cargo.toml", "pyproject.toml", "package.json", ".git" },
})
vim.lsp.enable("meant")

local passed, failed = 0, 0
for name, test in vim.spairs(tests) do
  local ok, cause = pcall(test)
  io.write(("%s ... %s\n"):format(name, ok and "ok" or "FAILED: " .. tostring(cause)))
  passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
end
io.write(("neovim: %d passed, %d failed\n"):format(passed, failed))
vim.cmd(failed == 0 and "qall!" or "cquit!")
