; The installer. It is for one user, and needs no administrator.
; .ci/package defines VERSION, FILES (the folder to install), ICON and OUTPUT.
Target amd64-unicode
!include LogicLib.nsh
!include MUI2.nsh

Name "Smidge"
OutFile "${OUTPUT}"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
BrandingText "Smidge ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Smidge"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEPAGE_TEXT "This installs Smidge ${VERSION} for you alone, in$\n$INSTDIR$\n$\n\
	It adds Smidge to the Start menu, and to $\"Open with$\" for pictures."
!define MUI_FINISHPAGE_RUN "$INSTDIR\smidge.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes Smidge. Your settings, presets and palettes stay."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!define CLASSES "Software\Classes"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Smidge"

; Applies one macro to our own types, and another to those that only get "Open with".
!macro EachType OWN OTHER
	!insertmacro ${OWN} .fci "FreakWAN compressed image"
	!insertmacro ${OWN} .pie "PIE pixel art"
	!insertmacro ${OWN} .wsc "WSC compressed file"
	!insertmacro ${OWN} .shk "ShrinkIt archive"
	!insertmacro ${OWN} .sdk "ShrinkIt disk archive"
	!insertmacro ${OWN} .bxy "ShrinkIt archive in Binary II"
	!insertmacro ${OWN} .bse "Self-extracting ShrinkIt archive"
	!insertmacro ${OWN} .sqz "Acorn squeezed program"
	!insertmacro ${OTHER} .png "PNG picture"
	!insertmacro ${OTHER} .jpg "JPEG picture"
	!insertmacro ${OTHER} .jpeg "JPEG picture"
	!insertmacro ${OTHER} .gif "GIF picture"
	!insertmacro ${OTHER} .bmp "BMP picture"
	!insertmacro ${OTHER} .webp "WebP picture"
	!insertmacro ${OTHER} .aseprite "Aseprite sprite"
!macroend

!macro Offer EXTENSION LABEL
	WriteRegStr HKCU "${CLASSES}\Smidge${EXTENSION}" "" "${LABEL}"
	WriteRegStr HKCU "${CLASSES}\Smidge${EXTENSION}\DefaultIcon" "" "$INSTDIR\smidge.exe,0"
	WriteRegStr HKCU "${CLASSES}\Smidge${EXTENSION}\shell\open\command" "" '"$INSTDIR\smidge.exe" "%1"'
	WriteRegStr HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids" "Smidge${EXTENSION}" ""
!macroend

; A type that another program has, as CiderPress may, stays with it.
!macro Claim EXTENSION LABEL
	!insertmacro Offer ${EXTENSION} "${LABEL}"
	ReadRegStr $0 HKCR "${EXTENSION}" ""
	ReadRegStr $1 HKCU "${CLASSES}\${EXTENSION}" "" ; which Wine leaves out of HKCR
	${If} "$0$1" == ""
		WriteRegStr HKCU "${CLASSES}\${EXTENSION}" "" "Smidge${EXTENSION}"
	${EndIf}
!macroend

!macro Withdraw EXTENSION LABEL
	DeleteRegKey HKCU "${CLASSES}\Smidge${EXTENSION}"
	DeleteRegValue HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids" "Smidge${EXTENSION}"
	DeleteRegKey /ifempty HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids"
	ReadRegStr $0 HKCU "${CLASSES}\${EXTENSION}" ""
	${If} $0 == "Smidge${EXTENSION}"
		DeleteRegValue HKCU "${CLASSES}\${EXTENSION}" ""
	${EndIf}
	DeleteRegKey /ifempty HKCU "${CLASSES}\${EXTENSION}"
!macroend

!macro AnnounceTypes
	System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)" ; SHCNE_ASSOCCHANGED
!macroend

; A program that is running cannot be deleted.
!macro RemoveProgram NAME
	${Do}
		Delete "$INSTDIR\${NAME}"
		${IfNot} ${FileExists} "$INSTDIR\${NAME}"
			${Break}
		${EndIf}
		MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Close Smidge first." /SD IDCANCEL IDRETRY +2
		Abort "Smidge is still running."
	${Loop}
!macroend

; Files that the user has put beside ours stay.
!macro RemoveFiles
	!insertmacro RemoveProgram smidge.exe
	!insertmacro RemoveProgram smidge-cli.exe
	Delete "$INSTDIR\README.md"
	Delete "$INSTDIR\LICENSE"
	Delete "$INSTDIR\NOTICES.txt"
	RMDir /r "$INSTDIR\docs"
!macroend

Section
	!insertmacro RemoveFiles
	SetOutPath "$INSTDIR"
	File /r "${FILES}/*"
	WriteUninstaller "$INSTDIR\uninstall.exe"
	SetOutPath "$DOCUMENTS" ; where the shortcut starts
	CreateShortcut "$SMPROGRAMS\Smidge.lnk" "$INSTDIR\smidge.exe"
	!insertmacro EachType Claim Offer
	!insertmacro AnnounceTypes

	WriteRegStr HKCU "${ENTRY}" DisplayName "Smidge"
	WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
	WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\smidge.exe"
	WriteRegStr HKCU "${ENTRY}" Publisher "The Smidge authors"
	WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
	WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
	WriteRegDWORD HKCU "${ENTRY}" NoModify 1
	WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
SectionEnd

Section Uninstall
	!insertmacro RemoveFiles
	Delete "$SMPROGRAMS\Smidge.lnk"
	!insertmacro EachType Withdraw Withdraw
	!insertmacro AnnounceTypes
	DeleteRegKey HKCU "${ENTRY}"
	Delete "$INSTDIR\uninstall.exe"
	RMDir "$INSTDIR"
SectionEnd
