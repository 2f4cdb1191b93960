-- A second Neovim, with the plugin installed and a project of its own, that is driven by keys as a user would.
local Editor = {}
Editor.__index = Editor

local patience_ms = 60000
local binary = assert(vim.env.MEANT, "MEANT must name the binary")
local plugin = vim.fs.abspath("editors/nvim")

---@param setup string? Lua that runs before the server is enabled
function Editor.start(setup)
  local home = vim.fn.tempname()
  local self = setmetatable({ root = home .. "/a project" }, Editor)
  self:write("pyproject.toml", {})
  self:write("../config/nvim/init.lua", {
    ("vim.opt.runtimepath:append(%q)"):format(plugin),
    setup or "",
    "vim.lsp.enable('meant')",
  })
  vim.fn.mkdir(home .. "/bin")
  assert(vim.uv.fs_symlink(binary, home .. "/bin/meant"))
  self.channel = vim.fn.jobstart({ vim.v.progpath, "--embed", "--headless", "-n", "-i", "NONE" }, {
    rpc = true,
    cwd = self.root,
    clear_env = true,
    env = { HOME = home, XDG_CONFIG_HOME = home .. "/config", PATH = home .. "/bin:" .. vim.env.PATH },
  })
  return self
end

function Editor:stop()
  vim.fn.jobstop(self.channel)
end

function Editor:call(method, ...)
  return vim.rpcrequest(self.channel, method, ...)
end

function Editor:lua(code, ...)
  return self:call("nvim_exec_lua", code, { ... })
end

function Editor:command(command)
  self:call("nvim_command", command)
end

function Editor:type(keys)
  self:call("nvim_input", keys)
end

function Editor:paste(lines)
  self:call("nvim_paste", table.concat(lines, "\n"), false, -1)
end

function Editor:write(name, lines)
  local path = vim.fs.normalize(vim.fs.joinpath(self.root, name))
  vim.fn.mkdir(vim.fs.dirname(path), "p")
  vim.fn.writefile(lines, path)
end

function Editor:read(name)
  return table.concat(vim.fn.readfile(vim.fs.joinpath(self.root, name)), "\n")
end

function Editor:open(name, lines)
  self:write(name, lines)
  self:command("edit " .. name)
  return self:call("nvim_get_current_buf")
end

--- Waits until `code` returns `expected`.
function Editor:expect(expected, code, ...)
  local arguments, actual = { ... }, nil
  local came = vim.wait(patience_ms, function()
    actual = self:lua(code, unpack(arguments))
    return vim.deep_equal(actual, expected)
  end, 20)
  assert(came, ("expected %s, but got %s"):format(vim.inspect(expected), vim.inspect(actual)))
end

function Editor:expect_flagged(words, buffer)
  local flagged = [[
    return vim.tbl_map(function(at)
      return vim.fn.getbufoneline(at.bufnr, at.lnum + 1):sub(at.col + 1, at.end_col)
    end, vim.diagnostic.get(...))
  ]]
  self:expect(words, flagged, buffer or 0)
end

function Editor:expect_lines(lines)
  self:expect(lines, "return vim.api.nvim_buf_get_lines(0, 0, -1, true)")
end

function Editor:expect_filetype(filetype, buffer)
  self:expect(filetype, "return vim.bo[...].filetype", buffer or 0)
end

--- Picks the first code action at the first finding, or the first with `title` in its own.
function Editor:choose_action(title)
  local choose = [[
    local title = ...
    vim.ui.select = function(items, _, choose)
      choose(vim.iter(items):find(function(item) return item.action.title:find(title, 1, true) end))
    end
    local first = vim.diagnostic.get(0)[1]
    vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
  ]]
  self:lua(choose, title or "")
  self:type("gra")
end

function Editor:health()
  self:command("checkhealth meant")
  return table.concat(self:call("nvim_buf_get_lines", 0, 0, -1, true), "\n")
end

return Editor
