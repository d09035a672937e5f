#version 460

layout(push_constant) uniform Frame { mat4 camera; vec3 light; };

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 offset;
layout(location = 0) out vec3 surfaceNormal;

void main() {
  gl_Position = camera * vec4(position + offset, 1);
  surfaceNormal = normal;
}
