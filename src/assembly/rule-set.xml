<!-- The rule set that the jars carry: an ordinary bundle, so that one reader serves every source. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>rule-set</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory/>
      <includes>
        <include>rules/**</include>
        <include>decision-tables/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
