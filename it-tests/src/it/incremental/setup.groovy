// Each case has two modules. One has the processor alone, the other the plugin alone.
// maven-compiler-plugin ignores a change of options, so the profile's case has the plugin in both.
def project = evaluate(new File(checkout, 'it-tests/src/it/support.groovy'))
project.isolate()
def plugin = '<plugin><groupId>io.meshwright</groupId><artifactId>meshwright-maven-plugin</artifactId></plugin>'
[['edits', 'profile', 'broken'], ['processor', 'plugin']].combinations { kind, tool ->
  project.digests('template').keySet().each { path ->
    project.write("$kind-$tool/$path", project.file("template/$path").text
        .replace('MODULE', "$kind-$tool")
        .replace('<proc>PROC</proc>', tool == 'plugin' ? '<proc>none</proc>' : '')
        .replace('<!-- PLUGIN -->', tool == 'plugin' || kind == 'profile' ? plugin : ''))
  }
}
true
