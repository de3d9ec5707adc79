-- The same outputs as wavetable.bas.
local ffi = require("ffi")
local min, max, floor = math.min, math.max, math.floor
local soft, hard, position = ffi.new("double[257]"), ffi.new("double[257]"), 0
for n = 0, 256 do
  soft[n] = math.sin(n * 6.2831853 / 256)
  hard[n] = soft[n] ^ 3
end

return function(ins, outs)
  local in2, out1, place = ins[2], outs[1], position
  for i = 0, 255 do
    place = place + 1.375
    if place >= 256 then place = place - 256 end
    local cell = floor(place)
    local part = place - cell
    local one = soft[cell] + (soft[cell + 1] - soft[cell]) * part
    local two = hard[cell] + (hard[cell + 1] - hard[cell]) * part
    out1[i] = max(min(5 * (one + (two - one) * (in2[i] * 0.1 + 0.5)), 10), -10)
  end
  position = place
end
