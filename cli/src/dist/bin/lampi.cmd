@echo off
rem Runs lampi from the folder that its archive was unpacked to.
setlocal
set "ROOT=%~dp0.."

set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo lampi: running needs Java 17 or later, and there is no java.exe in JAVA_HOME or PATH 1>&2
exit /b 2

:run
"%JAVA%" "@%ROOT%\conf\jvm.options" --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow "-Dlampi.home=%ROOT%" %JAVA_OPTS% -cp "%ROOT%\lib\*" lampi.cli.Main %*
exit /b %ERRORLEVEL%
