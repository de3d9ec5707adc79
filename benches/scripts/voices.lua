-- The same outputs as voices.bas. Each voice goes through the block by itself, with its state in registers.
local ffi = require("ffi")
local min, max, floor = math.min, math.max, math.floor
local turns, lows = ffi.new("double[9]"), ffi.new("double[9]")
local rates, cutoffs, totals = ffi.new("double[256]"), ffi.new("double[256]"), ffi.new("double[256]")
local single = ffi.new("float[1]")

return function(ins, outs)
  local in2, in3, out1 = ins[2], ins[3], outs[1]
  for i = 0, 255 do
    single[0] = 300 + in2[i] * 8
    rates[i], cutoffs[i], totals[i] = floor(single[0]) / 65536, 0.2 + in3[i] * 0.03, 0
  end
  for v = 1, 8 do
    local turn, low = turns[v], lows[v]
    for i = 0, 255 do
      turn = turn + rates[i] * v
      if turn >= 1 then turn = turn - 1 end
      low = low + (turn * 2 - 1 - low) * cutoffs[i]
      totals[i] = totals[i] + low
    end
    turns[v], lows[v] = turn, low
  end
  for i = 0, 255 do out1[i] = max(min(totals[i], 10), -10) end
end
