-- Tests the plugin and the server in a real Neovim. `tests/editors/run` starts it.
local Editor = dofile("tests/editors/neovim/editor.lua")

local python = {
  "def calculate_total(prices):",
  "    return sum(price for price in prices if price is not None)",
  "",
  "if __name__ == '__main__':",
  "    print(calculate_totak([1, 2]))",
}

local passed, failed = 0, 0

local function test(name, body, setup)
  local editor = Editor.start(setup)
  local ok, cause = pcall(function()
    body(editor)
    editor:expect("", "return vim.v.errmsg")
  end)
  editor:stop()
  io.write(("%s ... %s\n"):format(name, ok and "ok" or "FAILED: " .. tostring(cause)))
  passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
end

local function expect_within(text, part)
  assert(text:find(part, 1, true), ("%q is not in %q"):format(part, text))
end

-- Opens `lines` with the name on the last one misspelled, fixes it, then types the typo anew and fixes that.
local function fixes_a_typo(editor, name, lines)
  local function fix(typo)
    editor:expect_flagged({ typo })
    editor:choose_action()
    editor:expect_lines(lines)
    editor:expect_flagged({})
  end
  local broken = vim.deepcopy(lines)
  broken[#lines] = lines[#lines]:gsub("calculate_total", "calculate_toatl")
  editor:open(name, broken)
  fix("calculate_toatl")

  -- This one is held back while it is typed, and must appear with no further edit.
  editor:type("G$F(hsk<Esc>")
  fix("calculate_totak")
end

test("fixes Python", function(editor)
  fixes_a_typo(editor, "main.py", { "def calculate_total():", "    pass", "print('é😀', calculate_total())" })
end)

test("fixes JavaScript", function(editor)
  fixes_a_typo(editor, "main.js", { "function calculate_total() {}", "console.log('é😀', calculate_total());" })
end)

test("fixes TypeScript", function(editor)
  fixes_a_typo(
    editor,
    "main.ts",
    { "function calculate_total(): void {}", "console.log('é😀', calculate_total());" }
  )
end)

test("fixes Rust", function(editor)
  editor:write("Cargo.toml", { "[package]", 'name = "shop"' })
  fixes_a_typo(editor, "src/main.rs", { "fn calculate_total() {}", 'fn main() { ("é😀", calculate_total()); }' })
end)

test("checks the comments of a language that is not parsed", function(editor)
  editor:open("main.go", { "package main", "", "// The server will recieve the message and store it." })
  editor:expect_flagged({ "recieve" })
end)

test("an edit clears a finding in another buffer", function(editor)
  editor:write("library.py", { "def calculate_total():", "    pass" })
  local main = editor:open("main.py", { "from library import *", "calculate_totak()" })
  editor:expect_flagged({ "calculate_totak" })
  editor:command("edit library.py")
  editor:type("Go<Esc>Icalculate_totak = calculate_total<Esc>")
  editor:expect_flagged({}, main)
end)

test("renames across the project, in a closed file and in an unsaved buffer", function(editor)
  editor:write("closed.py", { "import mail", "print('é😀', mail.recieve_all())" })
  local unsaved = editor:open("unsaved.py", { "from mail import *" })
  editor:call("nvim_buf_set_lines", unsaved, 1, 1, true, { "recieve_all()" })
  editor:open("mail.py", { "def recieve_all():", "    pass" })
  editor:expect_flagged({ "recieve" })
  editor:choose_action("Change to `receive` in this declaration and 2 uses in 3 files (public)")
  editor:expect_lines({ "def receive_all():", "    pass" })
  editor:expect_flagged({})
  editor:command("wall")
  expect_within(editor:read("closed.py"), "print('é😀', mail.receive_all())")
  expect_within(editor:read("unsaved.py"), "\nreceive_all()")
end)

test("adds a word to the project's list", function(editor)
  editor:open("notes.md", { "We recieve the total here." })
  editor:expect_flagged({ "recieve" })
  editor:choose_action("the project's words")
  editor:expect_flagged({})
  expect_within(editor:read("meant.toml"), '"recieve"')
end)

test("follows a meant.toml that is saved", function(editor)
  local notes = editor:open("notes.md", { "We recieve the total here." })
  editor:expect_flagged({ "recieve" })
  editor:command("edit meant.toml")
  editor:paste({ 'words = ["recieve"]' })
  editor:command("write")
  editor:expect_flagged({}, notes)
end)

test("passes settings on", function(editor)
  editor:open("notes.md", { "We recieve the total here, in a seperate step." })
  editor:expect_flagged({ "seperate" })
  editor:expect(vim.diagnostic.severity.ERROR, "return vim.diagnostic.get(0)[1].severity")
end, "vim.lsp.config('meant', { settings = { meant = { words = { 'recieve' }, kinds = { spelling = 'error' } } } })")

test("takes an empty table for no kinds", function(editor)
  editor:open("notes.md", { "We recieve the total here, in a seperate step." })
  editor:expect_flagged({ "seperate" })
end, "vim.lsp.config('meant', { settings = { meant = { words = { 'recieve' }, kinds = {} } } })")

test("detects pasted Python, and checks it once it has a name", function(editor)
  editor:paste(python)
  editor:expect_filetype("python")
  editor:expect(0, "return #vim.lsp.get_clients()")
  editor:command("write script")
  editor:expect_flagged({ "calculate_totak" })
end)

test("detects a file with no extension", function(editor)
  editor:open("script", python)
  editor:expect_flagged({ "calculate_totak" })
end)

test("a name outranks a guess", function(editor)
  editor:paste(python)
  editor:expect_filetype("python")
  editor:command("write script.rb")
  editor:expect_filetype("ruby")
end)

test("leaves alone the user's filetype, an unknown extension and prose", function(editor)
  local buffers = { [editor:open("script.unheard", python)] = "" }
  buffers[editor:open("letter", { "Thank you for the parcel, which came on Monday and was just what we needed." })] = ""
  for _, filetype in ipairs({ "ruby", "" }) do
    editor:command("enew | set filetype=lua | set filetype=" .. filetype)
    editor:paste(python)
    buffers[editor:call("nvim_get_current_buf")] = filetype
  end
  -- By the time that a later buffer is detected and checked, these have had their turn.
  editor:open("script", python)
  editor:expect_flagged({ "calculate_totak" })
  for buffer, filetype in pairs(buffers) do
    editor:expect_filetype(filetype, buffer)
  end
end)

test("leaves alone another plugin's buffer that gets a name", function(editor)
  editor:command("set buftype=nofile filetype=markdown")
  editor:command("autocmd FileType * let g:set_again = 1")
  editor:command("file preview")
  editor:expect(0, "return vim.fn.exists('g:set_again')")
end)

test("reports its health", function(editor)
  editor:open("main.py", python)
  editor:expect_flagged({ "calculate_totak" })
  local report = editor:health()
  expect_within(report, "OK meant ")
  expect_within(report, "OK Running for " .. editor.root)
end)

test("reports a missing binary", function(editor)
  editor:paste(python)
  expect_within(editor:health(), "ERROR `no-such-meant` was not found")
end, "vim.lsp.config('meant', { cmd = { 'no-such-meant', 'lsp' } })")

test("has help, with its tags up to date", function(editor)
  editor:command("help meant-settings")
  expect_within(editor:call("nvim_get_current_line"), "SETTINGS")
  editor:write("doc/meant.txt", vim.fn.readfile("editors/nvim/doc/meant.txt"))
  editor:command("helptags doc")
  editor:expect(vim.fn.readfile("editors/nvim/doc/tags"), "return vim.fn.readfile('doc/tags')")
end)

io.write(("neovim: %d passed, %d failed\n"):format(passed, failed))
vim.cmd(failed == 0 and "qall!" or "cquit!")
