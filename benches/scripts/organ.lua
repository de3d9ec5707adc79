local min, max, sin = math.min, math.max, math.sin

return function(ins, outs)
  local in2, out1 = ins[2], outs[1]
  for i = 0, 255 do
    local a = (i + 1) * (6.2831853 / 256)
    local sum = sin(a) + sin(2 * a) / 2 + sin(3 * a) / 3 + sin(4 * a) / 4
      + sin(5 * a) / 5 + sin(6 * a) / 6 + sin(7 * a) / 7 + sin(8 * a) / 8
    out1[i] = max(min(sum * (2 + in2[i] * 0.2), 10), -10)
  end
end
