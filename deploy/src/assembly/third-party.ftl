The libraries in phycache.jar, as group:artifact:version and licence.

<#list dependencyMap as entry>
<#assign library = entry.getKey()>
${library.groupId}:${library.artifactId}:${library.version}  ${entry.getValue()?join(entry.getValue()?seq_contains("EPSG")?then(" AND ", " OR "))}
</#list>
