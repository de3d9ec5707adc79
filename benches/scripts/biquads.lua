-- The same outputs as biquads.bas.
local min, max = math.min, math.max
local s = require("ffi").new("double[6]")

return function(ins, outs)
  local in1, out1 = ins[1], outs[1]
  local a1, a2, b1, b2, c1, c2 = s[0], s[1], s[2], s[3], s[4], s[5]
  for i = 0, 255 do
    local x = in1[i]
    local a = x * 0.2 + a1
    a1 = x * 0.4 + a2 + a * 0.4
    a2 = x * 0.2 - a * 0.2
    local b = a * 0.9 + b1
    b1 = a * -1.5 + b2 + b * 1.5
    b2 = a * 0.7 - b * 0.6
    local c = b * 1.1 + c1
    c1 = b * -0.8 + c2 + c * 0.8
    c2 = b * 0.3 - c * 0.4
    out1[i] = max(min(c, 10), -10)
  end
  s[0], s[1], s[2], s[3], s[4], s[5] = a1, a2, b1, b2, c1, c2
end
