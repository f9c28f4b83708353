@echo off
rem Runs maxfactor on Java 17 or newer. JAVA_HOME chooses the Java, and JAVA_OPTS adds options such as -Xmx8g.
rem There are no blocks in parentheses, which a path such as "Program Files (x86)" would end early.
setlocal DisableDelayedExpansion
call :locate

rem A variable of this name would hide the exit status.
set "ERRORLEVEL="

set "MAXFACTOR_JAVA="
for %%j in (java.exe) do set "MAXFACTOR_JAVA=%%~$PATH:j"
rem A substitution in a variable that is not defined garbles its line, even behind an "if".
if not defined JAVA_HOME goto run
set "MAXFACTOR_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:run
if not exist "%MAXFACTOR_JAVA%" goto missing
if not defined MAXFACTOR_PLUGINS if exist "%MAXFACTOR_HOME%\plugins\" set "MAXFACTOR_PLUGINS=%MAXFACTOR_HOME%\plugins"

"%MAXFACTOR_JAVA%" "@%MAXFACTOR_HOME%\bin\java.options" %JAVA_OPTS% -cp "%MAXFACTOR_HOME%\lib\*" org.maxfactor.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo error: There is no java in JAVA_HOME or the PATH. Install Java 17 or newer, or set JAVA_HOME. 1>&2
exit /b 2

rem Only in a subroutine is this folder right when the launcher is named in quotes and found on the PATH.
:locate
set "MAXFACTOR_HOME=%~dp0.."
exit /b
