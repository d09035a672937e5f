package demo.kotlin

import demo.library.Screen
import demo.library.Tones
import io.meshwright.dsl.FragmentShader
import io.meshwright.dsl.math.Vec4

private operator fun Vec4.plus(other: Vec4): Vec4 = add(other)

@FragmentShader
data class Paint(val step: Float, val layers: Int) {
  fun main(corner: Screen.Corner): Vec4 {
    var sum = Vec4(0f)
    for (layer in 1..layers) sum += Tones.ramp(step)
    return if (corner.position().x() > 0f) sum else Vec4(0f)
  }
}
