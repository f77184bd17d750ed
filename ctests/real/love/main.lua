-- Mipmaps, an array, canvases, a stencil, text and a shader with a second texture.
local graphics = love.graphics
local data = love.image.newImageData(50, 30)
data:mapPixel(function(x, y) return x / 50, y / 30, x % 7 / 7, 1 end)
local image = graphics.newImage(data, {mipmaps = true})
local layers = graphics.newArrayImage({data, data})
local canvas = graphics.newCanvas(64, 64, {mipmaps = "auto"})
local smooth = graphics.newCanvas(32, 32, {msaa = 4})
local blend = graphics.newShader([[
  uniform Image other;
  vec4 effect(vec4 color, Image own, vec2 uv, vec2 place) { return (Texel(own, uv) + Texel(other, uv.yx)) / 2.0; }
]])
blend:send("other", image)
local frames = 0

function love.draw()
  graphics.setCanvas({canvas, stencil = true})
  graphics.clear(0, 0, 1)
  graphics.stencil(function() graphics.circle("fill", 25, 15, 14) end)
  graphics.setStencilTest("equal", 1)
  graphics.draw(image)
  graphics.setStencilTest()
  graphics.setCanvas(smooth)
  graphics.circle("fill", 16, 16, 12)
  graphics.setCanvas()

  graphics.setShader(blend)
  graphics.draw(canvas)
  graphics.setShader()
  graphics.draw(image, 70, 0, 0, 0.4)
  graphics.draw(smooth, 100, 0)
  graphics.drawLayer(layers, 2, 70, 40)
  graphics.print("texshim", 10, 80)

  frames = frames + 1
  if frames == 3 then
    graphics.captureScreenshot(function(shot)
      local file = assert(io.open("picture.png", "wb"))
      file:write(shot:encode("png"):getString())
      file:close()
      love.event.quit()
    end)
  end
end
