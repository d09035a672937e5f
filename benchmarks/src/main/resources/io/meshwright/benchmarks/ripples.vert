#version 460

layout(push_constant) uniform Frame { float aspect; float time; };

layout(location = 0) out vec2 place;

void main() {
  vec2 corner = vec2(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1);
  gl_Position = vec4(corner, 0.5, 1);
  place = corner * vec2(aspect, 1);
}
