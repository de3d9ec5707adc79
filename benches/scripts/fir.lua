-- The same outputs as fir.bas. Each sample is stored twice, so that the taps never wrap.
local ffi = require("ffi")
local min, max, band = math.min, math.max, bit.band
local weight, past = ffi.new("double[32]"), ffi.new("double[64]")
for n = 0, 31 do weight[n] = (n + 1) * (32 - n) / 5984 end

return function(ins, outs)
  local in1, out1 = ins[1], outs[1]
  for i = 0, 255 do
    local head, total = band(i, 31), 0
    past[head], past[head + 32] = in1[i], in1[i]
    for k = 0, 31 do total = total + weight[k] * past[head + 32 - k] end
    out1[i] = max(min(total, 10), -10)
  end
end
