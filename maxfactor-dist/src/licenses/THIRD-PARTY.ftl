<#--
  The template of THIRD-PARTY.txt. A BSD or MIT licence names its holder, so such a library needs a text of its own:
  GROUP.txt in this folder. Without it the build fails. Only the groups in "carried" have the whole text in their jars.
-->
<#assign carried = ["org.webjars.npm"]>
<#assign common = ["Apache-2.0", "Public Domain"]>
<#assign texts = {}>
The libraries in maxfactor
==========================

maxfactor bundles these libraries. Their licences apply to them alone, and not to maxfactor itself.
The licence and notice files that a library carries are in the folder of its name and version, beside this file.
The texts that some do not carry follow the list.

<#list dependencyMap as entry>
<#assign library = entry.getKey()>
${library.groupId}:${library.artifactId}:${library.version}  ${entry.getValue()?join(", ")}  ${library.name}
<#list entry.getValue() as licence>
<#if !common?seq_contains(licence) && !carried?seq_contains(library.groupId)>
<#assign texts += {library.groupId: (texts[library.groupId]![]) + [library.artifactId]}>
</#if>
</#list>
</#list>
<#list texts as group, libraries>


The licence of ${libraries?join(" and ")}
--------------------------------------------------------------------------------

<#include group + ".txt" parse=false>
</#list>


Apache-2.0
--------------------------------------------------------------------------------
<#include "Apache-2.0.txt" parse=false>
