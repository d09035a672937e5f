#version 450

// Rewrites indirect commands for CommandConverter. After a change, CommandConverterTest fails and
// says where it has put the new convert-commands.spv.

layout(local_size_x = 64) in;

layout(set = 0, binding = 0) readonly buffer Source { uint source[]; };
layout(set = 0, binding = 1) readonly buffer Counts { uint counts[]; };
layout(set = 0, binding = 2) writeonly buffer Result { uint resultCount; uint result[]; };
layout(set = 0, binding = 3) writeonly buffer FirstTasks { uint firstTasks[]; };

// Offsets and sizes are in words.
layout(push_constant) uniform Arguments {
  uint start;
  uint stride;
  uint drawCount;
  uint sourceSize;
  uint resultSize;
  int countIndex; // negative without a count buffer
  uint maxTasks;
};

const uint NV_SIZE = 2;

void main() {
  uint count = countIndex < 0 ? drawCount : min(counts[countIndex], drawCount);
  if (gl_GlobalInvocationID.x == 0) {
    resultCount = count;
  }
  uint step = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
  for (uint i = gl_GlobalInvocationID.x; i < drawCount; i += step) {
    uint from = start + i * stride;
    uint to = i * resultSize;
    if (sourceSize == resultSize) {
      for (uint word = 0; word < resultSize; word++) {
        result[to + word] = i < count ? source[from + word] : 0;
      }
    } else {
      uint tasks = i < count && source[from] <= maxTasks ? source[from] : 0;
      if (sourceSize == NV_SIZE) {
        result[to] = tasks;
        result[to + 1] = 1;
        result[to + 2] = 1;
        firstTasks[i] = source[from + 1];
      } else {
        result[to] = source[from + 1] == 1 && source[from + 2] == 1 ? tasks : 0;
        result[to + 1] = 0;
      }
    }
  }
}
