-- The same outputs as pluck.bas.
local min, max, band = math.min, math.max, bit.band
local wire, position, held = require("ffi").new("float[1024]"), 0, 0

return function(ins, outs)
  local in1, in9, out1, first, last = ins[1], ins[9], outs[1], position, held
  for i = 0, 255 do
    local heard = wire[band(first + i - 109, 1023)]
    wire[band(first + i, 1023)] = (heard + last) * 0.49 + (in9[i] > 4.9 and in1[i] * 0.2 or 0)
    last = heard
    out1[i] = max(min(heard, 10), -10)
  end
  position, held = band(first + 256, 1023), last
end
