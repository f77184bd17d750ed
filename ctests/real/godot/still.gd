# A textured box under two lights with shadows, behind a sprite and a label.
extends SceneTree

var frames = 0

func add(node, place):
	root.add_child(node)
	node.translation = place
	return node

func _initialize():
	var image = Image.new()
	image.create(64, 32, false, Image.FORMAT_RGB8)
	image.lock()
	for i in 64 * 32:
		image.set_pixel(i % 64, i / 64, Color8(i % 64 * 4, i / 64 * 8, i % 7 * 40))
	image.unlock()
	var texture = ImageTexture.new()
	texture.create_from_image(image)

	var box = add(MeshInstance.new(), Vector3())
	box.mesh = CubeMesh.new()
	box.rotation = Vector3(0.5, 0.7, 0)
	box.material_override = SpatialMaterial.new()
	box.material_override.albedo_texture = texture
	add(DirectionalLight.new(), Vector3()).shadow_enabled = true
	add(OmniLight.new(), Vector3(2, 2, 2)).shadow_enabled = true
	add(Camera.new(), Vector3(0, 0, 4)).current = true

	var sprite = Sprite.new()
	sprite.texture = texture
	root.add_child(sprite)
	var label = Label.new()
	label.text = "texshim"
	root.add_child(label)

func _idle(_seconds):
	frames += 1
	if frames == 4:
		root.get_texture().get_data().save_png(OS.get_environment("HOME") + "/picture.png")
		quit()
