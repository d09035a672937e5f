// ECJ and javac both get the README's shader, so that their SPIR-V can be compared.
def project = evaluate(new File(checkout, 'it-tests/src/it/support.groovy'))
project.isolate()
['ecj', 'lombok'].each {
  project.writeFlower("$it/src/main/java") { it.replace('Device.open()', 'Device.open(Backend.CPU)') }
}
true
