#version 460
#extension GL_GOOGLE_include_directive : require
#include "common.glsl"

// Starts a batch: tells each of its workgroups who it is, and writes the commands that run them.

layout(local_size_x = 64) in;

// In place of a list: one launch that the host knows.
const uint DIRECT = 2;

layout(push_constant) uniform Parameters {
  uint list;
  uint listAddress;
  uint listStride;
  uint directX;
  uint directY;
  uint directZ;
  uint directFirstX;
  // The batch is this range of the workgroups of all launches.
  uint first;
  uint capacity;
  uint views;
  uint slotSize;
  uint invocations;
  // Where task workgroups write their launches. It is 0 in a batch of mesh workgroups.
  uint taskAddress;
  uint taskStride;
};

// Returns the launch that a workgroup belongs to: the last that starts at or before it.
uint find(uint group) {
  uint low = 0;
  uint high = ledger[LISTS + 2 * list];
  while (high - low > 1) {
    uint middle = (low + high) / 2;
    if (scratch[listAddress + middle * listStride + GROUPS_BEFORE] <= group) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return low;
}

void describe(uint index) {
  uint group = first + index / views;
  uvec3 count = uvec3(directX, directY, directZ);
  uint firstX = directFirstX;
  uint number = 0;
  uint launch = 0;
  if (list != DIRECT) {
    number = find(group);
    launch = listAddress + number * listStride;
    count = load3(launch);
    firstX = scratch[launch + FIRST_X];
    group -= scratch[launch + GROUPS_BEFORE];
  }
  uint slot = FIRST_SLOT + index * slotSize;
  uint row = group / count.x;
  store3(slot + WORKGROUP_ID, uvec3(firstX + group % count.x, row % count.y, row / count.y));
  store3(slot + WORKGROUP_COUNT, count);
  scratch[slot + DRAW_INDEX] = list == COMMANDS ? number : 0;
  scratch[slot + VIEW_INDEX] = index % views;
  scratch[slot + LAUNCH_ADDRESS] = taskAddress == 0 ? launch : taskAddress + index * taskStride;
}

void dispatch(uint at, uint x, uint y) {
  ledger[at] = x;
  ledger[at + 1] = y;
  ledger[at + 2] = 1;
}

void main() {
  uint total = list == DIRECT ? directX * directY * directZ : ledger[LISTS + 2 * list + 1];
  uint groups = min(total - min(first, total), capacity);
  uint slots = groups * views;
  uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
  for (uint index = gl_GlobalInvocationID.x; index < slots; index += stride) {
    describe(index);
  }
  if (gl_GlobalInvocationID.x == 0) {
    scratch[SLOT_COUNT] = slots;
    uint rows = max(1, (slots + MAX_GROUPS_PER_AXIS - 1) / MAX_GROUPS_PER_AXIS);
    dispatch(SHADER_DISPATCH, (slots + rows - 1) / rows, rows);
    dispatch(INDICES_DISPATCH, min(groups, MAX_GROUPS_PER_AXIS), 1);
    tally(taskAddress == 0 ? 1 : 0, slots, invocations);
  }
}
