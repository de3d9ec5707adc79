-- The same outputs as adsr.bas.
local min, max = math.min, math.max
local state = require("ffi").new("double[2]")

return function(ins, outs)
  local in1, in2, out1, out2 = ins[1], ins[2], outs[1], outs[2]
  local stage, level = state[0], state[1]
  for i = 0, 255 do
    if in2[i] <= 1 then
      stage, level = 0, level * 0.995
    elseif stage == 2 then
      level = level + (0.6 - level) * 0.01
    else
      stage, level = 1, level + 1 / 128
      if level >= 1 then stage, level = 2, 1 end
    end
    out1[i] = max(min(level * 10, 10), -10)
    out2[i] = max(min(in1[i] * level, 10), -10)
  end
  state[0], state[1] = stage, level
end
