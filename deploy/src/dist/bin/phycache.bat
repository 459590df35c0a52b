@echo off
rem Starts phycache. JAVA_HOME picks the JDK. JAVA_OPTS adds JVM options, such as -Xmx4g.
rem No path is expanded inside a block, which a parenthesis in the path would end.
setlocal EnableExtensions DisableDelayedExpansion
set "jar=%~dp0..\lib\phycache.jar"

set "java="
set "problem=cannot find java.exe"
for %%j in (java.exe) do set "java=%%~$PATH:j"
if not defined JAVA_HOME goto probe
set "java=%JAVA_HOME:"=%\bin\java.exe"
set "problem=cannot find %java%"

:probe
if not defined java goto fail
if not exist "%java%" goto fail
rem Without the user's options: an agent or a recording must not start twice.
setlocal
set "JAVA_TOOL_OPTIONS="
set "JDK_JAVA_OPTIONS="
set "_JAVA_OPTIONS="
set "version="
for /f "tokens=2,3" %%a in ('call "%java%" -version 2^>^&1') do if "%%a"=="version" set "version=%%~b"
endlocal & set "version=%version%"
set "problem=cannot tell the version of %java%"
if not defined version goto fail
if "%version:~0,2%"=="1." set "version=%version:~2%"
for /f "delims=.-+_" %%v in ("%version%") do set "version=%%v"
set "problem=%java% is Java %version%, which is too old"
if %version% LSS 17 goto fail

rem The JVM refuses two collectors, so the user's replaces ours.
setlocal EnableDelayedExpansion
set "given=- !JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
set "given=%given:"=%"
set "rest=%given:+UseSerialGC=%"
set "rest=%rest:+UseG1GC=%"
set "rest=%rest:+UseZGC=%"
set "rest=%rest:+UseShenandoahGC=%"
set "collector="
if not "%rest%"=="%given%" set "collector=-XX:-UseParallelGC"
endlocal & set "options=%collector%"
rem Akka uses sun.misc.Unsafe, and zstd a native library. Newer JDKs warn of both.
if %version% GEQ 23 set "options=%options% --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED"

rem A class-data archive is made once. A JVM that it does not suit does without.
set "usual=@%~dp0..\lib\jvm.options"
set "archive=%~dp0..\lib\classes-%version%.jsa"
if exist "%archive%" goto start
2>nul (type nul >"%archive%") || goto start
"%java%" "%usual%" %options% "-XX:ArchiveClassesAtExit=%archive%" -jar "%jar%" run --set duration=20s --json <nul >nul 2>&1

:start
"%java%" "%usual%" %options% "-XX:SharedArchiveFile=%archive%" -Xlog:cds*=off %JAVA_OPTS% -jar "%jar%" %*
exit /b %ERRORLEVEL%

:fail
setlocal EnableDelayedExpansion
>&2 echo phycache: !problem!. Install a JDK, version 17 or later, or point JAVA_HOME at one.
exit /b 1
