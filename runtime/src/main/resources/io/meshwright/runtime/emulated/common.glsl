// What the steps between an application's shaders share. Addresses and sizes count ints.
//
// After a change, rebuild each step in this folder; the SPIR-V holds its source, for a test:
//   glslangValidator --target-env vulkan1.2 -g slots.comp -o slots.spv

// The compiler's class Scratch describes this buffer.
layout(std430, set = 0, binding = 0) buffer Scratch { uint scratch[]; };

const uint SLOT_COUNT = 0;
const uint FIRST_SLOT = 4;

// The header of a slot.
const uint WORKGROUP_ID = 0;
const uint WORKGROUP_COUNT = 3;
const uint DRAW_INDEX = 6;
const uint VIEW_INDEX = 7;
const uint LAUNCH_ADDRESS = 8;
const uint PRIMITIVE_COUNT = 9;
const uint PRIMITIVES_BEFORE = 10;
const uint HEADER = 12;

// A launch, after its three counts.
const uint GROUPS_BEFORE = 3;
const uint FIRST_X = 4;

// The class Ledger describes this buffer.
layout(std430, set = 0, binding = 1) buffer Ledger { uint ledger[]; };

const uint SHADER_DISPATCH = 0;
const uint INDICES_DISPATCH = 3;
const uint DRAW = 6;
// For each list of launches: its length, and the workgroups of all together.
const uint LISTS = 12;
// Task invocations, mesh invocations and primitives, in 64 bits each.
const uint STATISTICS = 16;

// The lists of launches.
const uint COMMANDS = 0;
const uint TASKS = 1;

const uint MAX_GROUPS_PER_AXIS = 65535;

uvec3 load3(uint at) {
  return uvec3(scratch[at], scratch[at + 1], scratch[at + 2]);
}

void store3(uint at, uvec3 value) {
  scratch[at] = value.x;
  scratch[at + 1] = value.y;
  scratch[at + 2] = value.z;
}

// Adds a * b to one of the statistics.
void tally(uint statistic, uint a, uint b) {
  uint at = STATISTICS + 2 * statistic;
  uint high, low, carry;
  umulExtended(a, b, high, low);
  ledger[at] = uaddCarry(ledger[at], low, carry);
  ledger[at + 1] += high + carry;
}
