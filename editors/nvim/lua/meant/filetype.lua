-- Sets the filetype of a buffer that has none from its content.
-- It asks `meant detect`, because a buffer with no name cannot be shown to a language server.
local server = require("meant.server")

local M = {}

local min_confidence = 0.9
local pause_ms = 300
local timeout_ms = 20000
local max_lines = 500
local max_bytes = 64 * 1024
--- The languages that Neovim calls by another name than VS Code.
local filetypes = { csharp = "cs", shellscript = "sh" }

---@param buffer integer
---@return string
local function file_name(buffer)
  return vim.fs.basename(vim.api.nvim_buf_get_name(buffer))
end

--- An extension or a leading dot stands for some format, even if Neovim does not know which.
---@param buffer integer
---@return boolean
local function is_undecided(buffer)
  return vim.api.nvim_buf_is_loaded(buffer)
    and vim.bo[buffer].filetype == ""
    and vim.bo[buffer].buftype == ""
    and not vim.b[buffer].meant_settled
    and not file_name(buffer):find(".", 1, true)
    and vim.g.meant_detect_filetype ~= false
    and vim.g.meant_detect_filetype ~= 0
    and server.is_enabled()
end

---@param result vim.SystemCompleted
---@return string?
local function filetype_in(result)
  local ok, answer = pcall(vim.json.decode, result.stdout, { luanil = { object = true } })
  if ok and type(answer) == "table" and answer.language and answer.confidence >= min_confidence then
    return filetypes[answer.language] or answer.language
  end
end

---@param buffer integer
---@param is_current fun(): boolean whether the buffer is still undecided, and its text the same
local function detect(buffer, is_current)
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, max_lines, false), "\n")
  if not text:find("%S") or vim.fn.executable(server.binary()) == 0 then
    return
  end
  -- The cut must not fall inside a character.
  text = #text > max_bytes and text:sub(1, max_bytes + vim.str_utf_end(text, max_bytes)) or text
  vim.system(
    { server.binary(), "detect", "--format", "json" },
    { stdin = text, timeout = timeout_ms },
    vim.schedule_wrap(function(result)
      local filetype = filetype_in(result)
      if filetype and is_current() then
        vim.bo[buffer].filetype = filetype
        vim.b[buffer].meant_guess = filetype
      end
    end)
  )
end

---@param buffer integer
function M.detect_soon(buffer)
  if not is_undecided(buffer) then
    return
  end
  local tick = vim.b[buffer].changedtick
  local function is_current()
    return is_undecided(buffer) and vim.b[buffer].changedtick == tick
  end
  vim.defer_fn(function()
    if is_current() then
      detect(buffer, is_current)
    end
  end, pause_ms)
end

--- A buffer that has had a filetype is without one only by the user's choice.
---@param buffer integer
function M.settle(buffer)
  vim.b[buffer].meant_settled = true
  vim.b[buffer].meant_guess = nil
  vim.b[buffer].meant_unnamed = file_name(buffer) == ""
end

--- Once a buffer has a name, that outranks a guess. Setting the filetype, even to the same, attaches the server.
---@param buffer integer
function M.follow_name(buffer)
  local is_file = vim.bo[buffer].buftype == "" and file_name(buffer) ~= ""
  if is_file and vim.b[buffer].meant_unnamed and server.is_enabled() then
    local by_name = vim.b[buffer].meant_guess and vim.filetype.match({ buf = buffer })
    vim.bo[buffer].filetype = by_name or vim.bo[buffer].filetype
  end
end

return M
