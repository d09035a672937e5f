#version 460

layout(early_fragment_tests) in;
layout(push_constant) uniform Frame { mat4 camera; vec3 light; };

layout(location = 0) in vec3 surfaceNormal;
layout(location = 0) out vec4 color;

void main() {
  float lit = dot(surfaceNormal, light) * inversesqrt(dot(surfaceNormal, surfaceNormal));
  color = vec4(vec3(max(lit, 0.1)), 1);
}
