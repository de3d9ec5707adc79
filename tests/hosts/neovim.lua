-- Edits the open file with Neovim's own client of `sounder lsp`, and writes what it learns to report.json.
local report, published = {}, 0

local function after_diagnostics(action)
  local before = published
  action()
  assert(vim.wait(30000, function() return published > before end), "no diagnostics came")
  return vim.diagnostic.get(0)
end

local function ask(method, line, byte)
  vim.api.nvim_win_set_cursor(0, { line, byte })
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  return select(2, next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000))).result
end

local function session()
  vim.o.virtualedit = "onemore"
  local client = vim.lsp.start_client({
    cmd = { vim.env.SOUNDER, "lsp" },
    on_exit = function(status) report.status = status end,
    handlers = {
      ["textDocument/publishDiagnostics"] = function(...)
        vim.lsp.diagnostic.on_publish_diagnostics(...)
        published = published + 1
      end,
    },
  })
  report.opened = after_diagnostics(function() vim.lsp.buf_attach_client(0, client) end)
  report.hover = ask("hover", 2, vim.fn.getline(2):find("floor") - 1)
  report.mended = after_diagnostics(function() vim.cmd("2s/ +$//") end)
  report.completed = after_diagnostics(function()
    local items = ask("completion", 2, vim.fn.getline(2):find("lev") + 2).items
    vim.lsp.util.apply_text_edits({ items[1].textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
  end)
  report.line = vim.fn.getline(2)
  vim.lsp.stop_client(client)
  vim.wait(30000, function() return report.status ~= nil end)
end

report.failure = select(2, pcall(session))
vim.fn.writefile({ vim.fn.json_encode(report) }, "report.json")
vim.cmd("qall!")
