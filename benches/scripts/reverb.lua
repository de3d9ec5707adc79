-- The same outputs as reverb.bas, on power-of-two rings.
local ffi = require("ffi")
local min, max, band = math.min, math.max, bit.band
local rings, lows, position = ffi.new("float[?]", 6 * 2048), ffi.new("double[4]"), 0

return function(ins, outs)
  local in1, out1, rings, first = ins[1], outs[1], rings, position
  local low1, low2, low3, low4 = lows[0], lows[1], lows[2], lows[3]
  for i = 0, 255 do
    local head, dry = band(first + i, 2047), in1[i] * 0.1
    local echo1 = rings[0 + band(head - 1116, 2047)]
    low1 = echo1 * 0.8 + low1 * 0.2
    rings[0 + head] = dry + low1 * 0.8
    local echo2 = rings[2048 + band(head - 1188, 2047)]
    low2 = echo2 * 0.8 + low2 * 0.2
    rings[2048 + head] = dry + low2 * 0.8
    local echo3 = rings[4096 + band(head - 1277, 2047)]
    low3 = echo3 * 0.8 + low3 * 0.2
    rings[4096 + head] = dry + low3 * 0.8
    local echo4 = rings[6144 + band(head - 1356, 2047)]
    low4 = echo4 * 0.8 + low4 * 0.2
    rings[6144 + head] = dry + low4 * 0.8
    local wet = echo1 + echo2 + echo3 + echo4
    local echo5 = rings[8192 + band(head - 556, 2047)]
    rings[8192 + head] = wet + echo5 * 0.5
    wet = echo5 - wet
    local echo6 = rings[10240 + band(head - 225, 2047)]
    rings[10240 + head] = wet + echo6 * 0.5
    wet = echo6 - wet
    out1[i] = max(min(wet * 0.25, 10), -10)
  end
  lows[0], lows[1], lows[2], lows[3], position = low1, low2, low3, low4, band(first + 256, 2047)
end
