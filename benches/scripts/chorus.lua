-- The same outputs as chorus.bas.
local min, max, floor, sin, band = math.min, math.max, math.floor, math.sin, bit.band
local line, samples = require("ffi").new("float[2048]"), 0

local function tap(dry, at)
  local cell = floor(at)
  local early = line[band(cell, 2047)]
  return max(min(dry * 0.5 + (early + (line[band(cell + 1, 2047)] - early) * (at - cell)) * 0.5, 10), -10)
end

return function(ins, outs)
  local in1, out1, out2, first = ins[1], outs[1], outs[2], samples
  for i = 0, 255 do
    local head, dry = band(first + i, 2047), in1[i]
    local wobble = sin(band(first + i + 1, 32767) * (6.2831853 / 32768))
    line[head] = dry
    out1[i] = tap(dry, head + 2048 - (240 + 200 * wobble))
    out2[i] = tap(dry, head + 2048 - (700 - 200 * wobble))
  end
  samples = band(first + 256, 32767)
end
