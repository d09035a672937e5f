#version 460

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

layout(set = 2, binding = 0) uniform Light { vec3 lamp; vec3 eye; };
layout(set = 2, binding = 1) uniform sampler2D albedo;
layout(set = 2, binding = 2) uniform sampler2D bumps;

void main() {
  vec3 point = vec3(uv, 0);
  vec3 normal = normalize(texture(bumps, uv * 2).xyz + vec3(-0.5, -0.5, 0.5));
  vec3 way = lamp - point;
  vec3 toLight = normalize(way);
  vec3 halfway = normalize(toLight + normalize(eye - point));
  float diffuse = max(dot(normal, toLight), 0);
  float gloss = pow(max(dot(normal, halfway), 0.001), 48);
  float fade = 1 - smoothstep(1, 9, dot(way, way));
  color = vec4((texture(albedo, uv).rgb * diffuse + gloss) * fade, 1);
}
