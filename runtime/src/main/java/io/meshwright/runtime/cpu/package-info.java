/**
 * The driver that draws on the CPU. It takes kernels, and runs each draw to its end as ordered
 * batches of workgroups. The picture does not depend on the number of threads, the working memory
 * does not depend on the size of a draw, and no native code is loaded.
 */
@NullMarked
package io.meshwright.runtime.cpu;

import org.jspecify.annotations.NullMarked;
