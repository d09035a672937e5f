// A shader library with no processor, a modular program, Lombok, ECJ and Kotlin.
def project = evaluate(new File(checkout, 'it-tests/src/it/support.groovy'))

assert project.warnings(project.log) == []

// Tones.ramp(0.2f)
def ramp = 'ff336699'
def runModular = { build, backend ->
  build.java('-cp', 'app/target/natives/*', '-p', ['app/target/app-1.jar', 'app/target/dependency'].join(File.pathSeparator), '-m', 'demo.app', backend)
}
def run = { module, String... arguments ->
  def stdlib = "$localRepositoryPath/org/jetbrains/kotlin/kotlin-stdlib/2.4.21/kotlin-stdlib-2.4.21.jar"
  project.java('-cp', ["$module/target/$module-1.jar", 'app/target/dependency/*', 'app/target/natives/*', stdlib].join(File.pathSeparator), *arguments)
}
assert run('lombok', 'demo.lombok.Main', 'CPU').readLines().last() == ramp
assert run('kotlin', 'demo.kotlin.Main', 'CPU').readLines().last() == ramp

// Only Vulkan reads the SPIR-V out of a module, and needs LWJGL's libraries from outside it.
if (System.getenv('MESHWRIGHT_REQUIRE_VULKAN')) {
  assert runModular(project, 'VULKAN').readLines().last() == ramp
  assert run('kotlin', 'demo.kotlin.Main', 'VULKAN').readLines().last() == ramp
}

// One thread, another Maven and another folder give the same jars.
def name = 'módulos de prueba, überall'
if (!java.nio.charset.Charset.forName(System.getProperty('sun.jnu.encoding')).newEncoder().canEncode(name)) {
  println 'This locale has no accents in file names; set LC_ALL=C.UTF-8 to test them'
  name = 'modules again'
}
def again = project.copy(name)
again.useNewerMaven()
def log = again.mvn('package', '-pl', '!kotlin')
['library', 'app', 'lombok'].each {
  assert again.file("$it/target/$it-1.jar").bytes.sha256() == project.file("$it/target/$it-1.jar").bytes.sha256()
}
assert runModular(again, 'CPU').readLines().last() == ramp

assert log.contains('Compiling with eclipse') && log.count('[MW0806]') == 1
again.java('-cp', ['ecj/target/ecj-1.jar', 'app/target/dependency/*'].join(File.pathSeparator), 'Main')
again.assertFlower('flower.png')
def outputs = { again.digests("$it/target/classes/META-INF/meshwright").findAll { it.key.startsWith('Flower') } }
assert 'Flower$Petal.spv' in outputs('ecj').keySet()
assert outputs('ecj') == outputs('lombok')
true
