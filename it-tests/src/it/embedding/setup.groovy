// The engine is that of the embedding tests, and what it embeds is the manual's text.
def project = evaluate(new File(checkout, 'it-tests/src/it/support.groovy'))
project.isolate()
['Engine', 'EngineCanvas'].each {
  String source = new File(checkout, "it-tests/src/test/java/io/meshwright/it/${it}.java").getText('UTF-8')
  assert !source.contains('import io.meshwright')
  project.write("src/main/java/${it}.java", source.replaceFirst(/package .*;/, ''))
}
def example = new File(checkout, 'docs/embedding.md').getText('UTF-8') =~ /(?s)```java\n(.*?)```/
project.write('src/main/java/Overlay.java', example[0][1])
true
