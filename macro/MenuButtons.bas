Attribute VB_Name = "MenuButtons"
' The buttons on the Start sheet. Each starts Python, which calls Finish when it is done.
' Sentences come from the hidden sheet xlwings.conf, in the language of the book.
' LibreOffice runs the tests and takes both branches of a conditional compilation, so there is none here.
Option Explicit

Private planning As Boolean

Public Sub Optimize()
    StartJob "optimize"
End Sub

Public Sub CompareScenarios()
    StartJob "compare"
End Sub

Public Sub CheckMyMenu()
    StartJob "check_menu"
End Sub

Public Sub CostOfRules()
    StartJob "rule_costs"
End Sub

Public Sub Finish(ByVal sentence As String)
    planning = False
    Application.StatusBar = False
    Application.ScreenUpdating = True
    Application.DisplayAlerts = True
    If sentence <> "" Then MsgBox sentence, vbExclamation, "xlmenu"
End Sub

Private Sub StartJob(ByVal job As String)
    On Error GoTo Refused
    If GetConfig("XLMENU_WORKING") = "" Then
        Finish "The hidden sheet xlwings.conf is missing or was changed. Copy it from a new menu workbook."
        Exit Sub
    End If
    If Not IsSetUp() Then
        Finish CStr(GetConfig("XLMENU_NOT_SET_UP"))
        Exit Sub
    End If
    If planning Then
        If MsgBox(GetConfig("XLMENU_STILL_WORKING"), vbYesNo + vbDefaultButton2, "xlmenu") <> vbYes Then Exit Sub
    End If
    planning = True
    Application.StatusBar = GetConfig("XLMENU_WORKING")
    RunPython "import xlmenu.button; xlmenu.button." & job & "()"
    ' On a Mac RunPython comes back at once. On Windows it has waited, so Python should have called Finish.
    If planning And Not OnMac() Then Finish CStr(GetConfig("XLMENU_STOPPED"))
    Exit Sub
Refused:
    Finish GetConfig("XLMENU_REFUSED") & " (" & Err.Description & ")"
End Sub

Private Function IsSetUp() As Boolean
    Dim python As String, scripts As String
    If OnMac() Then
        ' Excel's sandbox hides Python, but not the script that starts it.
        scripts = ExpandEnvironmentStrings("$HOME/Library/Application Scripts/com.microsoft.Excel")
        IsSetUp = FileExists(scripts & "/xlwings-" & XLWINGS_VERSION & ".applescript")
    Else
        ' A set-up that broke off leaves Python without xlmenu, and RunPython would show a traceback.
        python = GetConfig("INTERPRETER_WIN")
        If FileExists(python) Then IsSetUp = FileExists(ParentFolder(python) & "\xlmenu.exe")
    End If
End Function

Private Function OnMac() As Boolean
    OnMac = InStr(Application.OperatingSystem, "Mac") > 0
End Function
