Attribute VB_Name = "MenuButtons"
' The buttons on the Start sheet. Each starts Python, which calls Finish when it is done.
' Sentences come from the hidden sheet xlwings.conf, in the language of the book.
' LibreOffice runs the tests and takes both branches of a conditional compilation, so there is none here.
Option Explicit

Private planning As Boolean
Private opening As String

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

' Excel cuts text at 255 characters in many places, so a long message comes in pieces, the last one with Finish.
Public Sub AddToMessage(ByVal piece As String)
    opening = opening & piece
End Sub

Public Sub Finish(ByVal sentence As String)
    sentence = opening & sentence
    opening = ""
    planning = False
    Application.StatusBar = False
    Application.ScreenUpdating = True
    Application.DisplayAlerts = True
    If sentence <> "" Then MsgBox sentence, vbExclamation, "xlmenu"
End Sub

Private Sub StartJob(ByVal job As String)
    Dim reason As String
    On Error GoTo Refused
    opening = ""
    reason = Obstacle()
    If reason <> "" Then
        Finish reason
        Exit Sub
    End If
    If planning Then
        If MsgBox(Wording("STILL_WORKING"), vbYesNo + vbDefaultButton2, "xlmenu") <> vbYes Then Exit Sub
    End If
    planning = True
    Application.StatusBar = Wording("WORKING")
    RunPython "import xlmenu.button; xlmenu.button." & job & "()"
    ' On a Mac RunPython comes back at once. On Windows it has waited, so Python should have called Finish.
    If planning And Not OnMac() Then Finish Wording("STOPPED")
    Exit Sub
Refused:
    reason = Err.Description
    Finish Wording("REFUSED") & " (" & reason & ")"
End Sub

Private Function Obstacle() As String
    If Wording("WORKING") = "" Then
        Obstacle = "The hidden sheet xlwings.conf is missing or was changed. Copy it from a new menu workbook."
    ElseIf Not IsSetUp() Then
        Obstacle = Wording("NOT_SET_UP")
    ElseIf Not NameReachesPython() Then
        Obstacle = Wording("RENAME")
    End If
End Function

' Not by GetConfig, which needs the very parts of Windows that security software blocks.
Private Function Wording(ByVal key As String) As String
    Dim settings As Worksheet, r As Long
    On Error GoTo Absent
    Set settings = ThisWorkbook.Worksheets("xlwings.conf")
    r = 1
    Do While settings.Cells(r, 1).Value <> ""
        If settings.Cells(r, 1).Value = "XLMENU_" & key Then Wording = settings.Cells(r, 2).Value
        r = r + 1
    Loop
Absent:
End Function

' xlwings cuts the name at an equals sign, and on a Mac hands it to a shell, with its folders.
Private Function NameReachesPython() As Boolean
    Dim signs As String, i As Long
    If InStr(ThisWorkbook.Name, "=") > 0 Then Exit Function
    If OnMac() Then signs = "|$`\"""
    For i = 1 To Len(signs)
        If InStr(ThisWorkbook.FullName, Mid$(signs, i, 1)) > 0 Then Exit Function
    Next i
    NameReachesPython = True
End Function

Private Function IsSetUp() As Boolean
    Dim python As String, scripts As String
    If OnMac() Then
        ' Excel's sandbox hides Python, but not the script that starts it.
        scripts = ExpandEnvironmentStrings("$HOME/Library/Application Scripts/com.microsoft.Excel")
        IsSetUp = xlwings.FileExists(scripts & "/xlwings-" & XLWINGS_VERSION & ".applescript")
    Else
        ' A set-up that broke off leaves Python without xlmenu, and RunPython would show a traceback.
        python = GetConfig("INTERPRETER_WIN")
        If xlwings.FileExists(python) Then IsSetUp = xlwings.FileExists(ParentFolder(python) & "\xlmenu.exe")
    End If
End Function

Private Function OnMac() As Boolean
    OnMac = InStr(Application.OperatingSystem, "Mac") > 0
End Function
