function love.conf(settings)
  settings.window.width, settings.window.height = 160, 120
  settings.modules.audio, settings.modules.sound, settings.modules.joystick = false, false, false
end

-- LÖVE would otherwise show the error in its window for ever.
function love.errorhandler(message)
  print(debug.traceback(message))
end
