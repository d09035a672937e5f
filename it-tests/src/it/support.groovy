// What the projects' scripts share. Evaluating this file gives the calling script's project.

import java.util.concurrent.TimeUnit
import java.util.zip.ZipFile

class OutsideProject {
  Map variables
  File folder
  File maven
  File jdk = new File(System.getProperty('java.home'))

  OutsideProject(Map variables, File folder) {
    this.variables = variables
    this.folder = folder
    maven = new File(variables.mavenHome)
  }

  File file(String path) { new File(folder, path) }

  /** The log of the invoker's own build. */
  String getLog() { file('build.log').getText('UTF-8') }

  /** Keeps Maven from finding the checkout's .mvn folder, whose JVM options no user has. */
  void isolate() { file('.mvn').mkdirs() }

  void write(String path, String text) {
    file(path).parentFile.mkdirs()
    file(path).setText(text, 'UTF-8')
  }

  void edit(String path, String old, String replacement) {
    String text = file(path).getText('UTF-8')
    assert text.contains(old)
    write(path, text.replace(old, replacement))
  }

  /** Returns a project with the same sources and no build output. */
  OutsideProject copy(String name) {
    def copy = new OutsideProject(variables, new File(folder.parentFile, name))
    copy.folder.deleteDir()
    copy.isolate()
    folder.eachFileRecurse(groovy.io.FileType.FILES) {
      String path = folder.relativePath(it)
      if (!(path =~ /(^|\/)target\//)) {
        copy.write(path, it.getText('UTF-8'))
      }
    }
    copy
  }

  /** Returns the one block of code in the README that has this text. */
  String readme(String text) {
    def blocks = (new File(variables.checkout, 'README.md').getText('UTF-8') =~ /(?s)```\w+\n(.*?)```/)
        .collect { it[1] }.findAll { it.contains(text) }
    assert blocks.size() == 1
    blocks[0]
  }

  /** Writes the README's shader and program into a source folder. */
  void writeFlower(String root, Closure<String> change = { it }) {
    String imports = ['io.meshwright.dsl.*', 'io.meshwright.dsl.math.*', 'io.meshwright.runtime.*',
        'static io.meshwright.dsl.math.Scalars.*', 'java.nio.file.Path'].collect { "import $it;\n" }.join()
    write("$root/Flower.java", imports + readme('interface Flower'))
    write("$root/Main.java", imports + 'public class Main { public static void main(String[] arguments) throws Exception {\n' +
        change(readme('FlowerPipeline.create')) + '} }\n')
  }

  /** The flower is yellow near its heart and magenta at its rim, on nothing. */
  void assertFlower(String path) {
    def image = javax.imageio.ImageIO.read(file(path))
    def mean = { int from, int to ->
      def ring = (0..<360).collectMany { degree ->
        (from..to).collect {
          image.getRGB(400 + (int) (it * Math.cos(Math.toRadians(degree))), 400 + (int) (it * Math.sin(Math.toRadians(degree))))
        }
      }.findAll { it != 0 }
      [16, 8, 0].collect { shift -> ring.sum { it >> shift & 255 } / ring.size() }
    }
    def (heart, rim) = [mean(20, 60), mean(320, 360)]
    assert image.width == 800 && image.getRGB(0, 0) == 0
    assert heart[0] > heart[1] && heart[1] > heart[2]
    assert rim[0] > rim[2] && rim[2] > rim[1]
  }

  /** Returns a JDK 25, or null. */
  File jdk25() {
    System.getenv('JAVA25_HOME')?.with { new File(it) } ?: jdk.parentFile.listFiles().sort().find {
      new File(it, 'bin/javac').exists() && new File(it, 'release').with { it.exists() && it.text.contains('JAVA_VERSION="25') }
    }
  }

  void useNewerMaven() { maven = new File(variables.newerMavenHome) }

  Process startMaven(File log, String... arguments) {
    File settings = new File(folder.parentFile, 'settings.xml')
    settings.text = new File(variables.checkout, 'it-tests/src/it/settings.xml').text
        .replace('@localRepositoryUrl@', new File(variables.userRepository).toURI().toASCIIString())
    File own = [new File(variables.userSettings), new File(variables.mavenHome, 'conf/settings.xml')].find { it.exists() }
    start(log, [new File(maven, File.separator == '/' ? 'bin/mvn' : 'bin/mvn.cmd'), '-B', '-ntp', '-s', settings, '-gs', own,
        "-Dmaven.repo.local=$variables.localRepositoryPath", *arguments])
  }

  /** Runs Maven, which must succeed, and returns its log. */
  String mvn(String... arguments) { finish(true) { startMaven(it, arguments) } }

  String mvnFails(String... arguments) { finish(false) { startMaven(it, arguments) } }

  String java(String... arguments) {
    finish(true) { start(it, [new File(jdk, 'bin/java'), '-XX:TieredStopAtLevel=1', *arguments]) }
  }

  private Process start(File log, List command) {
    def builder = new ProcessBuilder(command*.toString()).directory(folder).redirectErrorStream(true).redirectOutput(log)
    // A build that a test kills leaves its temporary files behind.
    file('target').mkdirs()
    builder.environment().putAll(JAVA_HOME: jdk.path, MAVEN_OPTS: '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djava.io.tmpdir=target',
        PATH: new File(jdk, 'bin').path + File.pathSeparator + System.getenv('PATH'))
    builder.start()
  }

  private String finish(boolean succeeds, Closure<Process> starter) {
    File log = File.createTempFile('run', '.log', folder)
    Process process = starter(log)
    boolean ended = process.waitFor(15, TimeUnit.MINUTES)
    process.destroyForcibly()
    assert ended && (process.exitValue() == 0) == succeeds : log.getText('UTF-8')
    log.getText('UTF-8')
  }

  /** Returns the digests of the files under a folder, by their paths. */
  Map<String, String> digests(String path) {
    def found = new TreeMap()
    if (file(path).exists()) {
      file(path).eachFileRecurse(groovy.io.FileType.FILES) { found[file(path).relativePath(it)] = it.bytes.sha256() }
    }
    found
  }

  List<String> entries(String jar) { new ZipFile(file(jar)).withCloseable { it.entries().collect { it.name } } }

  static List<String> warnings(String log) { log.readLines().findAll { it =~ /(?i)warning/ } }

  /** Returns what the reactor's summary says of each module. */
  static Map<String, String> outcomes(String log) {
    (log =~ /\[INFO\] (\S+) \.+ (SUCCESS|FAILURE|SKIPPED)/).collect().collectEntries { [it[1], it[2]] }
  }
}

new OutsideProject(binding.variables, basedir)
