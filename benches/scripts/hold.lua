-- The same outputs as hold.bas.
local min, max = math.min, math.max
local s = require("ffi").new("struct { double a, b, c, count, high; }")

return function(ins, outs)
  local in1, in4 = ins[1], ins[4]
  local out1, out2, out3, out4 = outs[1], outs[2], outs[3], outs[4]
  local a, b, c, count, high = s.a, s.b, s.c, s.count, s.high
  for i = 0, 255 do
    if high == 0 then
      if in4[i] >= 2 then
        high, a, b, c, count = 1, max(min(in1[i], 10), -10), a, b, (count + 1) % 4
      end
    elseif in4[i] <= 0.1 then
      high = 0
    end
    out1[i], out2[i], out3[i], out4[i] = a, b, c, count < 2 and 10 or 0
  end
  s.a, s.b, s.c, s.count, s.high = a, b, c, count, high
end
