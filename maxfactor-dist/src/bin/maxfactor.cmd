@echo off
rem Runs maxfactor on Java 17 or newer. JAVA_HOME chooses the Java, and JAVA_OPTS adds options such as -Xmx8g.
rem There are no blocks in parentheses, which a path such as "Program Files (x86)" would end early.
setlocal DisableDelayedExpansion

set "MAXFACTOR_JAVA="
for %%j in (java.exe) do set "MAXFACTOR_JAVA=%%~$PATH:j"
if defined JAVA_HOME set "MAXFACTOR_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%MAXFACTOR_JAVA%" goto missing

if not defined MAXFACTOR_PLUGINS if exist "%~dp0..\plugins\" set "MAXFACTOR_PLUGINS=%~dp0..\plugins"

"%MAXFACTOR_JAVA%" -XX:MaxRAMPercentage=75 %JAVA_OPTS% -p "%~dp0..\lib" -m org.maxfactor.cli/org.maxfactor.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo error: There is no java in JAVA_HOME or the PATH. Install Java 17 or newer, or set JAVA_HOME. 1>&2
exit /b 2
