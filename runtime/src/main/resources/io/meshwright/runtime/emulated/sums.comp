#version 460
#extension GL_GOOGLE_include_directive : require
#include "common.glsl"

// Gives each entry of a list the sum of those before it: the workgroups of launches, or the
// primitives of slots. That keeps their order. One workgroup does it, a run for each invocation.

// Every device allows 128.
const uint INVOCATIONS = 128;
layout(local_size_x = INVOCATIONS) in;

layout(std430, set = 0, binding = 2) readonly buffer Commands { uint commands[]; };
layout(std430, set = 0, binding = 3) readonly buffer Counts { uint counts[]; };

// The third list: the slots of the first view.
const uint SLOTS = 2;

const uint MAX_GROUPS = 1 << 22;
// Sums stop here. No draw has room for so much, so it is reported.
const uint FULL = 1 << 30;

// A pipeline's report, after the most workgroups that each list has had.
const uint FAULT = 2;
const uint NO_ROOM = 1;
const uint BAD_COUNTS = 3;

layout(push_constant) uniform Parameters {
  uint list;
  uint address;
  uint stride;
  // For launches: the workgroups that the host has recorded batches for, and the pipeline's report.
  uint room;
  uint report;
  // For the application's commands. Without a count buffer, countAt is negative.
  uint drawCount;
  uint commandsAt;
  uint commandStride;
  uint isNv;
  int countAt;
  // For slots.
  uint views;
  uint corners;
  uint instances;
  uint indexAddress;
};

shared uint runs[INVOCATIONS];

void fault(uint kind, uvec3 figures) {
  uint at = report + FAULT;
  if (atomicCompSwap(ledger[at], 0, kind + list) == 0) {
    ledger[at + 1] = figures.x;
    ledger[at + 2] = figures.y;
    ledger[at + 3] = figures.z;
  }
}

// Completes a launch, and returns its workgroups. One beyond the limits is reported, and has none.
uint admit(uint index, uint launch) {
  uvec3 count;
  uint firstX = 0;
  if (list == COMMANDS) {
    uint at = commandsAt + index * commandStride;
    if (isNv != 0) {
      count = uvec3(commands[at], 1, 1);
      firstX = commands[at + 1];
    } else {
      count = uvec3(commands[at], commands[at + 1], commands[at + 2]);
    }
  } else {
    count = load3(launch);
  }
  if (max(count.x, max(count.y, count.z)) > MAX_GROUPS_PER_AXIS
      || (count.z != 0 && count.x * count.y > MAX_GROUPS / count.z)) {
    fault(BAD_COUNTS, count);
    count = uvec3(0);
  }
  store3(launch, count);
  scratch[launch + FIRST_X] = firstX;
  return count.x * count.y * count.z;
}

void finish(uint entries, uint total) {
  if (list == SLOTS) {
    ledger[DRAW] = total * corners;
    ledger[DRAW + 1] = instances;
    ledger[DRAW + 2] = indexAddress;
    tally(2, total, views);
  } else {
    ledger[LISTS + 2 * list] = entries;
    ledger[LISTS + 2 * list + 1] = total;
    ledger[report + list] = max(ledger[report + list], total);
    if (total > room) {
      fault(NO_ROOM, uvec3(total, room, 0));
    }
  }
}

void main() {
  uint entries = drawCount;
  if (list != COMMANDS) {
    entries = scratch[SLOT_COUNT] / (list == SLOTS ? views : 1);
  } else if (countAt >= 0) {
    entries = min(entries, counts[countAt]);
  }
  uint me = gl_LocalInvocationIndex;
  uint run = (entries + INVOCATIONS - 1) / INVOCATIONS;
  uint start = min(me * run, entries);
  uint end = min(start + run, entries);
  uint result = list == SLOTS ? PRIMITIVES_BEFORE : GROUPS_BEFORE;

  uint sum = 0;
  for (uint i = start; i < end; i++) {
    uint entry = address + i * stride;
    scratch[entry + result] = sum;
    sum = min(sum + (list == SLOTS ? scratch[entry + PRIMITIVE_COUNT] : admit(i, entry)), FULL);
  }
  runs[me] = sum;
  barrier();

  if (me == 0) {
    uint total = 0;
    for (uint i = 0; i < INVOCATIONS; i++) {
      uint next = min(total + runs[i], FULL);
      runs[i] = total;
      total = next;
    }
    finish(entries, total);
  }
  barrier();

  uint before = runs[me];
  for (uint i = start; i < end; i++) {
    scratch[address + i * stride + result] += before;
  }
}
