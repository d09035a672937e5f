#version 460
#extension GL_EXT_control_flow_attributes : require

layout(push_constant) uniform Frame { float aspect; float time; };
layout(binding = 0) uniform sampler2D ground;

layout(location = 0) in vec2 place;
layout(location = 0) out vec4 result;

void main() {
  float phase = 9 * dot(place, place) + time;
  vec2 tilt = place * (0.15 * cos(phase));
  vec3 normal = normalize(vec3(tilt, 1));
  vec3 point = vec3(place, 0.02 * sin(phase));
  vec3 toEye = normalize(vec3(0, 0, 3) - point);
  vec3 albedo = texture(ground, place * 1.5 + tilt * 0.1).rgb;
  float roughness = 0.1 + 0.1 * texture(ground, place * 0.25).g;
  float diffuse = 0.1;
  float specular = 0;
  [[unroll]] for (int i = 0; i < 4; i++) {
    vec3 way = vec3(0.8 * i - 1.2, (i & 1) - 0.5, 1) - point;
    float inverse = inversesqrt(dot(way, way));
    vec3 toLight = way * inverse;
    vec3 halfway = normalize(toLight + toEye);
    float aligned = dot(normal, halfway);
    float spread = aligned * aligned * (roughness - 1) + 1;
    float grazing = 1 - dot(halfway, toEye);
    float squared = grazing * grazing;
    float fresnel = 0.04 + 0.96 * squared * squared * grazing;
    float light = 0.35 * max(dot(normal, toLight), 0) * inverse * inverse;
    diffuse += light;
    specular += light * fresnel / (spread * spread);
  }
  vec3 color = albedo * diffuse + specular * roughness;
  result = vec4(color / (color * 0.25 + 1), 1);
}
