-- Puts BASICally on a track that hears a sine, and prints the track's level at each step.
AudioEngine:set_backend("None (Dummy)", "", "")
AudioEngine:set_device_name("Sine Wave")
local session = create_session(arg[1], "song", 48000)
local track = session:new_audio_track(2, 2, nil, 1, "", ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, true):front()
track:monitoring_control():set_value(ARDOUR.MonitorChoice.MonitorInput, PBD.GroupControlDisposition.NoGroup)

local function report(step)
  sleep(1)
  track:peak_meter():reset_max()
  sleep(1)
  -- The meter counts MIDI channels first, and the plugin adds one.
  local meter = track:peak_meter()
  for place, side in ipairs({ "left", "right" }) do
    local level = meter:meter_level(meter:input_streams():n_midi() + place - 1, ARDOUR.MeterType.MeterMaxPeak)
    print("level " .. step .. "_" .. side .. " " .. math.max(-200, level))
  end
end

report("dry")
local plugin = ARDOUR.LuaAPI.new_plugin(session, "BASICally", ARDOUR.PluginType.VST3, "")
assert(not plugin:isnil(), "Ardour does not list BASICally")
track:add_processor_by_index(plugin, 0, nil, true)
report("running")

-- A new instance sounds like the dry track. Muting it shows that the audio does go through it.
local inside = plugin:to_insert():plugin(0)
for place = 0, inside:parameter_count() - 1 do
  if inside:parameter_label(place) == "Mute" then
    ARDOUR.LuaAPI.set_processor_param(plugin, place, 1)
  end
end
report("muted")
close_session()
