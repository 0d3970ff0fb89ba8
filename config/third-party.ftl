stoat.jar bundles the libraries below, unchanged but for classes that stoat never uses, which are
left out. These licences are theirs, and say nothing about stoat's own code.

Beside this file are the texts of the licences, and a folder for each library that carries notices
or licence texts of its own. The source code of each is on Maven Central, under the coordinates
given, with the classifier "sources".
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.name!library.artifactId}
  ${library.groupId}:${library.artifactId}:${library.version}
  ${library.url!"(no home page)"}
  ${entry.getValue()?join(" or ")}
</#list>
