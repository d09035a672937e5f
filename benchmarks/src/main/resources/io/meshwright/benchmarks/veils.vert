#version 460

layout(location = 0) out vec4 color;

void main() {
  int i = gl_VertexIndex % 3;
  int layer = gl_VertexIndex / 3;
  float x = i == 1 ? 3 : -1;
  float y = i == 2 ? 3 : -1;
  float across = (layer & 1) == 0 ? x : -y;
  float down = (layer & 2) == 0 ? y : -x;
  gl_Position = vec4(x, y, 0.5, 1);
  color = vec4(0.5 + 0.5 * across, 0.5 + 0.5 * down, 0.3 * layer, 0.6 + 0.2 * across);
}
