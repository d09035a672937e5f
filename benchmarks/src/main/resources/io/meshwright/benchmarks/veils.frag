#version 460

layout(push_constant) uniform Frame { float opacity; };

layout(location = 0) in vec4 color;
layout(location = 0) out vec4 result;

void main() {
  result = vec4(color.rgb, color.a * opacity);
}
