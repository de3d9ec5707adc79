local min, max, abs = math.min, math.max, math.abs
local state = require("ffi").new("double[4]")

return function(ins, outs)
  local in1, in2, out1 = ins[1], ins[2], outs[1]
  local s1, s2, s3, s4 = state[0], state[1], state[2], state[3]
  for i = 0, 255 do
    local g = 0.05 * 2 ^ (in2[i] * 0.4)
    local x = in1[i] * 0.2 - 2.5 * s4
    s1 = s1 + g * (x / (1 + abs(x)) - s1)
    s2 = s2 + g * (s1 - s2)
    s3 = s3 + g * (s2 - s3)
    s4 = s4 + g * (s3 - s4)
    out1[i] = max(min(s4 * 5, 10), -10)
  end
  state[0], state[1], state[2], state[3] = s1, s2, s3, s4
end
