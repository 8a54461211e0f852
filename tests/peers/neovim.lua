-- Waits for the diagnostic of the open file, takes its quick fix, renames a routine, and saves.
local function wait_for(what, holds)
  assert(vim.wait(20000, holds), "waited in vain for " .. what)
end

local function drive()
  wait_for("a diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
  vim.api.nvim_win_set_cursor(0, { 3, 4 })
  vim.lsp.buf.code_action()
  wait_for("the fix", function() return #vim.diagnostic.get(0) == 0 end)
  vim.api.nvim_win_set_cursor(0, { 5, 0 })
  vim.lsp.buf.rename("greet")
  wait_for("the rename", function() return vim.fn.getline(5) == "greet;" end)
  vim.cmd("write")
end

local succeeded, failure = pcall(drive)
print(failure or "")
vim.cmd(succeeded and "quitall" or "cquit")
