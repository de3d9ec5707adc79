-- The same outputs as compressor.bas.
local min, max, abs, log, exp = math.min, math.max, math.abs, math.log, math.exp
local DECIBELS, SLOPE, held = 20 / log(10), -0.0375 * log(10), 0

return function(ins, outs)
  local in1, in2, out1, peak = ins[1], ins[2], outs[1], held
  for i = 0, 255 do
    local size = abs(in1[i])
    if size > peak then peak = peak + (size - peak) * 0.05 else peak = peak * 0.999 end
    local over = max(DECIBELS * log(peak + 0.001) - 6 - in2[i], 0)
    out1[i] = max(min(in1[i] * exp(over * SLOPE), 10), -10)
  end
  held = peak
end
