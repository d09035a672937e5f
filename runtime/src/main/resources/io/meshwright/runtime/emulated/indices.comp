#version 460
#extension GL_GOOGLE_include_directive : require
#include "common.glsl"

// Writes the primitives of a batch as one list of indices, in order and without gaps.

layout(local_size_x = 32) in;

const uint CORNER_BITS = 10;

layout(push_constant) uniform Parameters {
  uint slotSize;
  uint views;
  uint corners;
  uint maxVertices;
  uint maxPrimitives;
  uint sharesVertices;
  uint indexAddress;
};

void main() {
  uint slots = scratch[SLOT_COUNT];
  for (uint index = gl_WorkGroupID.x * views; index < slots; index += gl_NumWorkGroups.x * views) {
    uint slot = FIRST_SLOT + index * slotSize;
    uint count = scratch[slot + PRIMITIVE_COUNT];
    uint start = indexAddress + scratch[slot + PRIMITIVES_BEFORE] * corners;
    for (uint p = gl_LocalInvocationIndex; p < count; p += gl_WorkGroupSize.x) {
      uvec3 indices = (index * maxPrimitives + p) * corners + uvec3(0, 1, 2);
      if (sharesVertices != 0) {
        uvec3 vertices = uvec3(scratch[slot + HEADER + p]) >> uvec3(0, 1, 2) * CORNER_BITS;
        indices = index * maxVertices + min(vertices & (1 << CORNER_BITS) - 1, maxVertices - 1);
      }
      uint at = start + p * corners;
      scratch[at] = indices.x;
      if (corners > 1) {
        scratch[at + 1] = indices.y;
      }
      if (corners > 2) {
        scratch[at + 2] = indices.z;
      }
    }
  }
}
