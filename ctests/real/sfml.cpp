// Sprites, mipmaps, text, a shader and a render texture. It needs libGL only through SFML.
#include <SFML/Graphics.hpp>

int main(int, char **arguments)
{
    sf::RenderWindow window(sf::VideoMode(160, 120), "sfml");
    sf::Image image;
    image.create(50, 30);
    for (unsigned i = 0; i < 50 * 30; i++)
        image.setPixel(i % 50, i / 50, sf::Color(i % 50 * 5, i / 50 * 8, i % 7 * 40));

    sf::Texture texture, shot;
    sf::Font font;
    sf::Shader swap;
    sf::RenderTexture canvas;
    bool is_ready = texture.loadFromImage(image) && texture.generateMipmap() && font.loadFromFile(arguments[1])
        && canvas.create(64, 64) && shot.create(160, 120)
        && swap.loadFromMemory("uniform sampler2D t; void main() { gl_FragColor = texture2D(t, gl_TexCoord[0].xy).bgra; }",
                               sf::Shader::Fragment);
    if (!is_ready)
        return 1;
    swap.setUniform("t", sf::Shader::CurrentTexture);

    sf::Sprite small(texture);
    small.setScale(0.4f, 0.4f);
    sf::Text text("texshim", font, 24);
    text.setPosition(10, 70);
    for (int frame = 0; frame < 3; frame++) {
        canvas.clear(sf::Color::Blue);
        canvas.draw(sf::Sprite(texture), &swap);
        canvas.display();
        window.clear();
        window.draw(sf::Sprite(canvas.getTexture()));
        window.draw(small);
        window.draw(text);
        shot.update(window);
        window.display();
    }
    return !shot.copyToImage().saveToFile("picture.png");
}
